package org.entente.federation.spec;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;

/** The pooled problem's C: in JSON a number, or a list from which cross-validation chooses. */
@Schema(
        description =
                "The C of the pooled problem: a number, or a list from which cross-validation chooses. Default: 1.",
        oneOf = {Double.class, Double[].class})
@JsonSerialize(using = Costs.Writer.class)
public record Costs(@Schema(hidden = true) List<Double> values) {

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Costs read(Object json) {
        List<Double> values = new ArrayList<>();
        for (Object item : json instanceof List<?> list ? list : List.of(json)) {
            if (!(item instanceof Number number)) {
                throw new IllegalArgumentException("C takes a number or a list of numbers.");
            }
            values.add(number.doubleValue());
        }
        return new Costs(List.copyOf(values));
    }

    static final class Writer extends ValueSerializer<Costs> {
        @Override
        public void serialize(Costs costs, JsonGenerator out, SerializationContext context) {
            context.writeValue(out, costs.values.size() == 1 ? costs.values.get(0) : costs.values);
        }
    }
}
