package org.entente.participant.web;

import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/** Keeps the promise of {@code @NullMarked} for a JSON body: no route sees a null that its record does not allow. */
@ControllerAdvice
public class RequiredFields extends RequestBodyAdviceAdapter {

    @Override
    public boolean supports(MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
        return true;
    }

    @Override
    public Object afterBodyRead(
            Object body,
            HttpInputMessage message,
            MethodParameter parameter,
            Type type,
            Class<? extends HttpMessageConverter<?>> converter) {
        if (body instanceof Record) {
            check(body);
        }
        return body;
    }

    /** For a route that parses its body itself. */
    public static void check(Object body) {
        check(body, "");
    }

    private static void check(@Nullable Object value, String path) {
        String prefix = path.isEmpty() ? "" : path + ".";
        if (value == null) {
            throw new ApiException(ProblemType.INVALID_REQUEST, path + " is required, and may not be null.");
        } else if (value instanceof Record fields) {
            for (RecordComponent component : fields.getClass().getRecordComponents()) {
                Object field = RecordFields.value(component, fields);
                if (field != null || !RecordFields.optional(component)) {
                    check(field, prefix + RecordFields.name(component));
                }
            }
        } else if (value instanceof Collection<?> items) {
            int index = 0;
            for (Object item : items) {
                check(item, path + "[" + index++ + "]");
            }
        } else if (value instanceof Map<?, ?> entries) {
            entries.forEach((key, entry) -> check(entry, prefix + key));
        }
    }
}
