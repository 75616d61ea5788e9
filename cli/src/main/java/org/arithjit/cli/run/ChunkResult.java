package org.arithjit.cli.run;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a chunk gave.
 *
 * @param error the first error, or the one that stops the run
 * @param stops whether the run ends with that error, after this output
 */
record ChunkResult(
    ByteBuffer output,
    List<Totals> totals,
    int errors,
    @Nullable String error,
    boolean stops,
    Remarks remarks) {}
