package org.entente.participant.session.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.entente.federation.algorithm.Description;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.policy.Policy;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.policy.Policies;
import org.entente.participant.web.Page;
import org.entente.participant.web.Paging;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = SessionController.TAG)
class AlgorithmController {
    private final Policies policies;

    @Schema(name = "Algorithm", description = "A method of training.")
    record AlgorithmView(
            @Schema(description = "Its name in a spec.", example = "auto")
            String name,

            @Schema(
                    description = "What it is, and when to choose it.",
                    example = "The exact pooled SVM, with nothing to tune.")
            String summary,

            @ArraySchema(
                    arraySchema =
                            @Schema(
                                    description =
                                            "The spec's fields that it takes, of those that not every method does.",
                                    example = "[\"C\", \"lossBudget\"]"))
            List<String> parameters,

            @Schema(
                    description = "What a curious member sees of another site during training.",
                    example = "Sums over all members.")
            String discloses,

            @Schema(description = "Whether training sends nothing but secure sums.", example = "true")
            boolean sumsOnly,

            @Schema(
                    description = "Whether it discloses single rows even with its default parameters.",
                    example = "false")
            boolean rowLevel,

            @Schema(description = "Whether it can follow rows that come and go.", example = "true")
            boolean online,

            @Schema(description = "The default of maxRounds.", example = "1000")
            int defaultMaxRounds,

            @Schema(
                    description = "Whether this site's policy accepts it with its default parameters.",
                    example = "true")
            boolean allowed) {}

    AlgorithmController(Policies policies) {
        this.policies = policies;
    }

    @GetMapping("/api/v1/algorithms")
    @Operation(summary = "List the methods", description = "Each with its parameters and what it discloses, by name.")
    Page<AlgorithmView> listAlgorithms(Paging paging) {
        return paging.slice(Algorithms.descriptions(), Description::name).map(this::view);
    }

    private AlgorithmView view(Description method) {
        Policy policy = policies.site();
        List<String> accepted = policy.algorithms();
        boolean rowLevel = method.rowLevel().test(SessionSpec.fromJson("{}").with("algorithm", method.name()));
        return new AlgorithmView(
                method.name(),
                method.summary(),
                method.parameters().stream().map(parameter -> parameter.field()).toList(),
                method.discloses(),
                method.sumsOnly(),
                rowLevel,
                method.online(),
                method.defaultMaxRounds(),
                (accepted == null || accepted.contains(method.name())) && (policy.allowRowLevel() || !rowLevel));
    }
}
