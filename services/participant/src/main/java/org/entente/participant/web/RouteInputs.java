package org.entente.participant.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/** Holds a request to what its route's method declares: the query's parameters, and whether the body is JSON. */
final class RouteInputs implements HandlerInterceptor {

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (!(handler instanceof HandlerMethod route)) {
            return true;
        }
        if (Arrays.stream(route.getMethodParameters()).anyMatch(p -> p.hasParameterAnnotation(RequestBody.class))) {
            OperatorRequest.within(request).expectJson();
        }
        for (String name : request.getParameterMap().keySet()) {
            SortedSet<String> known = parametersOf(route);
            if (!known.contains(name)) {
                throw new ApiException(
                        ProblemType.UNKNOWN_PARAMETER,
                        "The parameter " + name + " is unknown. This route takes "
                                + (known.isEmpty() ? "none" : String.join(", ", known)) + ".");
            }
        }
        return true;
    }

    private static SortedSet<String> parametersOf(HandlerMethod route) {
        var names = new TreeSet<String>();
        for (MethodParameter parameter : route.getMethodParameters()) {
            RequestParam declared = parameter.getParameterAnnotation(RequestParam.class);
            if (declared != null) {
                String name = declared.name().isEmpty() ? declared.value() : declared.name();
                names.add(name.isEmpty() ? parameter.getParameter().getName() : name);
            } else if (parameter.getParameterType().isRecord()
                    && !parameter.hasParameterAnnotation(RequestBody.class)) {
                for (RecordComponent component : parameter.getParameterType().getRecordComponents()) {
                    names.add(component.getName());
                }
            }
        }
        return names;
    }
}
