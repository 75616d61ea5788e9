package org.arithjit.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.arithjit.ArithjitException;

/**
 * Compiles and runs the Java blocks of one Markdown page, each in the scope of those before it.
 *
 * <p>A statement followed by {@code // => text} must print as that text: its value if it is an
 * expression, its variable if it is a declaration, or {@code throws} and the ISO term.
 */
public final class JavaExamples {
  private static final Pattern CLAIM = Pattern.compile("(?s)(.*);\\s*// => (.*)\\n");
  private static final Pattern DECLARATION = Pattern.compile("\\s*[\\w<>\\[\\], .?]+ (\\w+) =\\s");
  private static final String IMPORTS =
      """
      import java.lang.invoke.*;
      import java.math.*;
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.function.*;
      import org.arithjit.*;
      import static org.arithjit.harness.JavaExamples.claim;
      """;

  private JavaExamples() {}

  public static void run(List<String> blocks, Path folder)
      throws IOException, ReflectiveOperationException {
    StringBuilder imports = new StringBuilder(IMPORTS);
    StringBuilder body = new StringBuilder();
    for (String block : blocks) {
      block.lines().filter(line -> line.startsWith("import ")).forEach(imports::append);
      // A class for each block lets it declare a name again.
      body.append("new Object() { void run() throws Exception {\n").append(withClaims(block));
    }
    body.append("}}.run();\n".repeat(blocks.size()));
    String source =
        imports + "public class Page { public static void run() throws Exception {\n" + body + "}}";
    Path file = Files.writeString(folder.resolve("Page.java"), source);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] options = {
      "-proc:none",
      "-encoding",
      "UTF-8",
      "-cp",
      System.getProperty("java.class.path"),
      file.toString()
    };
    assertEquals(
        0, ToolProvider.getSystemJavaCompiler().run(null, null, errors, options), errors::toString);
    URL[] path = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, JavaExamples.class.getClassLoader())) {
      loader.loadClass("Page").getMethod("run").invoke(null);
    }
  }

  /** Called by the examples. */
  public static void claim(String expected, Callable<Object> statement) throws Exception {
    String printed;
    try {
      String wrapped = Arrays.deepToString(new Object[] {statement.call()});
      printed = wrapped.substring(1, wrapped.length() - 1);
    } catch (ArithjitException e) {
      printed = "throws " + e.term();
    }
    assertEquals(expected, printed);
  }

  private static String withClaims(String block) {
    StringBuilder code = new StringBuilder();
    String statement = "";
    // A claim may stand on the line below its statement.
    for (String line : block.replaceAll(";\\s*\\n\\s*// =>", "; // =>").lines().toList()) {
      if (line.startsWith("import ") || line.strip().startsWith("//")) {
        continue;
      }
      statement += line + "\n";
      Matcher claim = CLAIM.matcher(statement);
      if (claim.matches()) {
        code.append(checked(claim.group(1), claim.group(2).strip()));
        statement = "";
      } else if (line.contains("// =>")) {
        throw new IllegalArgumentException("no statement ends before the claim in " + line);
      } else if (line.isBlank() || line.matches(".*[;{}]\\s*(//.*)?")) {
        code.append(statement);
        statement = "";
      }
    }
    return code + statement;
  }

  private static String checked(String statement, String expected) {
    String call = "claim(\"" + expected.replace("\\", "\\\\").replace("\"", "\\\"") + "\", () -> ";
    if (expected.startsWith("throws ")) {
      return call + "{" + statement + "; return null; });\n";
    }
    Matcher declaration = DECLARATION.matcher(statement);
    return declaration.lookingAt()
        ? statement + "; " + call + declaration.group(1) + ");\n"
        : call + statement + ");\n";
  }
}
