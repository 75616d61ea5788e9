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
import java.util.List;
import java.util.Map;
import org.arithjit.runtime.Fault;

/**
 * The one abstract method of a functional interface.
 *
 * @param actual its type with the type variables filled in; an open one stands for {@code Number}
 */
public record FunctionalMethod(Class<?> owner, Method method, MethodType actual) {
  public static FunctionalMethod of(Class<?> type) {
    if (!type.isInterface() || type.isSealed() || type.isAnnotation()) {
      throw refused(type, "it is not an interface that can be implemented");
    }
    Method found = null;
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !isFromObject(method)) {
        if (found != null && !signature(found).equals(signature(method))) {
          throw refused(type, "it has more than one abstract method");
        }
        found = method;
      }
    }
    if (found == null) {
      throw refused(type, "it has no abstract method");
    }
    Map<Type, Type> bindings = new HashMap<>();
    bind(type, bindings);
    List<Class<?>> parameters = new ArrayList<>();
    for (Type parameter : found.getGenericParameterTypes()) {
      parameters.add(fill(parameter, bindings));
    }
    Class<?> result = fill(found.getGenericReturnType(), bindings);
    return new FunctionalMethod(type, found, MethodType.methodType(result, parameters));
  }

  static Fault refused(Class<?> type, String reason) {
    return Fault.domain(
        "signature", type.getName(), "cannot use " + type.getName() + ": " + reason);
  }

  MethodType erased() {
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

  private static List<Object> signature(Method method) {
    return List.of(method.getName(), method.getReturnType(), List.of(method.getParameterTypes()));
  }

  /** An interface may restate these, and every object has them. */
  private static boolean isFromObject(Method method) {
    return switch (method.getName()) {
      case "equals" -> List.of(method.getParameterTypes()).equals(List.of(Object.class));
      case "hashCode", "toString" -> method.getParameterCount() == 0;
      default -> false;
    };
  }

  private static void bind(Class<?> type, Map<Type, Type> bindings) {
    for (Type parent : type.getGenericInterfaces()) {
      Class<?> raw = fill(parent, bindings);
      if (parent instanceof ParameterizedType generic) {
        for (int i = 0; i < raw.getTypeParameters().length; i++) {
          bindings.put(raw.getTypeParameters()[i], generic.getActualTypeArguments()[i]);
        }
      }
      bind(raw, bindings);
    }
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
