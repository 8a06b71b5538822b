package org.entente.participant.dataset;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Fills a {@link ReadQuery} from the query. Spring's binder parses the record's annotations anew for each option of
 * each request, which takes longer than all the rest of a prediction.
 */
@Component
class ReadQueryResolver implements HandlerMethodArgumentResolver, WebMvcConfigurer {
    private static final ObjectReader READER =
            JsonMapper.shared().readerFor(ReadQuery.class).without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == ReadQuery.class;
    }

    @Override
    public ReadQuery resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        ObjectNode query = JsonMapper.shared().createObjectNode();
        request.getParameterMap().forEach((name, values) -> query.put(name, String.join(",", values)));
        return READER.readValue(query);
    }
}
