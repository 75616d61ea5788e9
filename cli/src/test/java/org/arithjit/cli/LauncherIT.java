package org.arithjit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The checkout's launcher, in a copy of the sources and through a link. */
@Tag("slow")
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private Shell shell;

  @BeforeEach
  void copySources(@TempDir Path folder) throws Exception {
    shell = new Shell(folder);
    shell
        .run(
            """
            mkdir 'a copy' bin
            tar -c -C "$CHECKOUT" --exclude target --exclude .git . | tar -x -C 'a copy'
            ln -s '../a copy/arithjit' bin/arithjit
            """)
        .gives("");
  }

  @Test
  void buildsTheCommandLineAloneAndOnce() throws Exception {
    shell.run("echo '-5 div 2' | bin/arithjit eval --file -").gives("-3\n", "building");
    shell.run("cd / && \"$OLDPWD/bin/arithjit\" eval 1+2").gives("3\n");
    shell
        .run("cd 'a copy' && find . -name target -prune | sort")
        .gives("./cli/target\n./compiler/target\n./runtime/target\n");
  }

  @Test
  void buildsAgainWhenSourcesChange() throws Exception {
    Result result =
        shell.run(
            """
            # Stands in for Maven, which the other test runs for real.
            cat >bin/mvn <<'END'
            #!/bin/sh
            echo build >>../events; sleep 1; [ ! -e compiler/src/main/broken ] && cp "$ARCHIVE.tar.gz" cli/target
            END
            chmod +x bin/mvn; PATH=$PWD/bin:$PATH
            try() { arithjit eval $1 >>events || echo failed >>events; }
            try 1 & try 1; wait
            echo >>'a copy/cli/pom.xml'; try 2; try 3
            touch 'a copy/compiler/src/main/broken'; try 4
            rm 'a copy/compiler/src/main/broken'; try 5
            xargs <events
            """);
    assertEquals("build 1 1 build 2 3 build failed 5\n", result.out(), result.err());
  }
}
