/** Words what went wrong for people. Text from outside is made safe to print here. */
@NullMarked
package org.arithjit.cli.message;

import org.jspecify.annotations.NullMarked;
