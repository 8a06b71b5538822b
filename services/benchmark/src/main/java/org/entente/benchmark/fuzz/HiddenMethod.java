package org.entente.benchmark.fuzz;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A parser that the participant keeps within its package, where otherwise only a running site would reach it. */
record HiddenMethod(Method method) {
    /** @param type the class's name below {@code org.entente.participant} */
    static HiddenMethod of(String type, String name, Class<?>... parameters) throws ReflectiveOperationException {
        Method method = Class.forName("org.entente.participant." + type).getDeclaredMethod(name, parameters);
        method.setAccessible(true);
        return new HiddenMethod(method);
    }

    Object call(Object... arguments) throws Exception {
        return callOn(null, arguments);
    }

    Object callOn(@Nullable Object receiver, Object... arguments) throws Exception {
        try {
            return method.invoke(receiver, arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof Exception cause ? cause : e;
        }
    }
}
