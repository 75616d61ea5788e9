package org.arithjit.benchmarks.contestants;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;
import org.jspecify.annotations.Nullable;

/**
 * The batch evaluator of an earlier commit, which the {@code benchmark} script builds. Its classes
 * have the names of today's, so they get a loader of their own and are called by reflection, once a
 * batch.
 */
public final class EarlierBuild {
  /** The system property that holds its class path. */
  public static final String PROPERTY = "arithjit.earlier";

  private EarlierBuild() {}

  public static boolean exists() {
    return !classPath().isEmpty() && classPath().stream().allMatch(Files::exists);
  }

  /** Kernels run from the first row, which is how that commit is fastest after a short warm-up. */
  public static Runnable loop(Workload workload, Rows rows, ResultArray results) {
    try {
      ClassLoader loader = loader();
      Object builder = call(loader.loadClass("org.arithjit.Engine"), "builder");
      Object engine = call(call(builder, "vectorThreshold", 0L), "build");
      Object parsed = call(engine, "parse", workload.source());
      Object names = Workload.variables(rows.width());
      Object evaluator =
          call(call(call(parsed, "withVariables", names), "compileBatch"), "withThreads", 1);
      Object columns = columns(loader.loadClass("org.arithjit.Column"), rows);
      Object array = results.holdsFloats() ? results.doubles : results.longs;
      Method fill =
          evaluator.getClass().getMethod("evaluateInto", array.getClass(), columns.getClass());
      return () -> invoke(fill, evaluator, array, columns);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  private static Object columns(Class<?> type, Rows rows) {
    Object columns = Array.newInstance(type, rows.width());
    for (int i = 0; i < rows.width(); i++) {
      Number first = rows.boxed(0)[i];
      Object column =
          first instanceof BigDecimal decimal
              ? call(type, "ofDecimals", rows.longs(i), decimal.scale())
              : first instanceof Double
                  ? call(type, "ofDoubles", (Object) rows.doubles(i))
                  : call(type, "ofLongs", (Object) rows.longs(i));
      Array.set(columns, i, column);
    }
    return columns;
  }

  /** Calls a method that is not overloaded: a static one if the receiver is a class. */
  private static Object call(Object receiver, String name, Object... arguments) {
    Class<?> type = receiver instanceof Class<?> given ? given : receiver.getClass();
    Method method =
        Arrays.stream(type.getMethods())
            .filter(m -> m.getName().equals(name))
            .findFirst()
            .orElseThrow();
    return Objects.requireNonNull(invoke(method, receiver, arguments));
  }

  private static @Nullable Object invoke(Method method, Object receiver, Object... arguments) {
    try {
      return method.invoke(receiver, arguments);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  private static ClassLoader loader() {
    List<URL> urls = new ArrayList<>();
    try {
      for (Path entry : classPath()) {
        urls.add(entry.toUri().toURL());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
  }

  private static List<Path> classPath() {
    return Arrays.stream(System.getProperty(PROPERTY, "").split(File.pathSeparator, -1))
        .filter(entry -> !entry.isEmpty())
        .map(Path::of)
        .toList();
  }

  private static IllegalStateException failure(ReflectiveOperationException e) {
    return new IllegalStateException(
        "the earlier build: " + Objects.requireNonNullElse(e.getCause(), e), e);
  }
}
