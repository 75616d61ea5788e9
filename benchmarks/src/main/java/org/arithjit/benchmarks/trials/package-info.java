/** How one case is timed under JMH. Every trial can also check its answers. */
@NullMarked
package org.arithjit.benchmarks.trials;

import org.jspecify.annotations.NullMarked;
