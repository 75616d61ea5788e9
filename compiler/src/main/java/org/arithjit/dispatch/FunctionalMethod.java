package org.arithjit.dispatch;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.arithjit.runtime.Fault;

/**
 * The one abstract method of a functional interface, which it may inherit in several forms.
 *
 * @param method the form with the narrowest result
 * @param actual its type with the type variables filled in; an open one stands for {@code Number}
 * @param signatures the erased type of every form, since the JVM takes each for another method
 */
public record FunctionalMethod(
    Class<?> owner, Method method, MethodType actual, List<MethodType> signatures) {
  public static FunctionalMethod of(Class<?> type) {
    if (!type.isInterface() || type.isSealed() || type.isAnnotation()) {
      throw refused(type, "it is not an interface that can be implemented");
    }
    Map<Type, Type> bindings = new HashMap<>();
    List<Method> declared = new ArrayList<>();
    inherit(type, bindings, declared);
    Method found = null;
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !isFromObject(method)) {
        if (found != null && !areOneMethod(found, method, bindings)) {
          throw refused(type, "it has more than one abstract method");
        }
        Class<?> result = actual(method, bindings).returnType();
        if (found == null || !result.isAssignableFrom(actual(found, bindings).returnType())) {
          found = method;
        }
      }
    }
    if (found == null) {
      throw refused(type, "it has no abstract method");
    }
    // Overridden forms count too: javac's bridges for them can conflict where two parents meet.
    Set<MethodType> signatures = new LinkedHashSet<>();
    for (Method method : declared) {
      if (areOneMethod(found, method, bindings)) {
        signatures.add(erased(method));
      }
    }
    return new FunctionalMethod(type, found, actual(found, bindings), List.copyOf(signatures));
  }

  static Fault refused(Class<?> type, String reason) {
    return Fault.domain(
        "signature", type.getName(), "cannot use " + type.getName() + ": " + reason);
  }

  MethodType erased() {
    return erased(method);
  }

  private static MethodType erased(Method method) {
    return MethodType.methodType(method.getReturnType(), method.getParameterTypes());
  }

  /** Returns a handle that calls this method on a lambda. */
  public MethodHandle boundTo(Object lambda) {
    try {
      method.trySetAccessible();
      FunctionalMethod.class.getModule().addReads(method.getDeclaringClass().getModule());
      return MethodHandles.lookup().unreflect(method).bindTo(lambda).asType(actual.unwrap());
    } catch (IllegalAccessException e) {
      throw refused(owner, "it must be public and exported, or in a package open to us");
    }
  }

  private static boolean areOneMethod(Method first, Method second, Map<Type, Type> bindings) {
    return first.getName().equals(second.getName())
        && (haveSameParameters(erased(first), erased(second))
            || haveSameParameters(actual(first, bindings), actual(second, bindings)));
  }

  private static boolean haveSameParameters(MethodType first, MethodType second) {
    return first.parameterList().equals(second.parameterList());
  }

  /** An interface may restate these, and every object has them. */
  private static boolean isFromObject(Method method) {
    return switch (method.getName()) {
      case "equals" -> List.of(method.getParameterTypes()).equals(List.of(Object.class));
      case "hashCode", "toString" -> method.getParameterCount() == 0;
      default -> false;
    };
  }

  /** Gathers the type arguments, abstract methods and bridges of an interface and its ancestors. */
  private static void inherit(Class<?> type, Map<Type, Type> bindings, List<Method> declared) {
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) || method.isBridge()) {
        declared.add(method);
      }
    }
    for (Type parent : type.getGenericInterfaces()) {
      Class<?> raw = fill(parent, bindings);
      if (parent instanceof ParameterizedType generic) {
        for (int i = 0; i < raw.getTypeParameters().length; i++) {
          bindings.put(raw.getTypeParameters()[i], generic.getActualTypeArguments()[i]);
        }
      }
      inherit(raw, bindings, declared);
    }
  }

  private static MethodType actual(Method method, Map<Type, Type> bindings) {
    List<Class<?>> parameters = new ArrayList<>();
    for (Type parameter : method.getGenericParameterTypes()) {
      parameters.add(fill(parameter, bindings));
    }
    return MethodType.methodType(fill(method.getGenericReturnType(), bindings), parameters);
  }

  private static Class<?> fill(Type type, Map<Type, Type> bindings) {
    if (type instanceof TypeVariable<?> variable) {
      Type bound = bindings.get(variable);
      Class<?> filled = fill(bound == null ? variable.getBounds()[0] : bound, bindings);
      return filled == Object.class ? Number.class : filled;
    }
    if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    }
    return type instanceof Class<?> plain ? plain : Object[].class;
  }
}
