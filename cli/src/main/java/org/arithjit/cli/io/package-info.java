/**
 * Opens inputs as text and outputs as bytes. Compression, encodings, pipes and replacing a file are
 * dealt with here alone.
 */
@NullMarked
package org.arithjit.cli.io;

import org.jspecify.annotations.NullMarked;
