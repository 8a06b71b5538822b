package org.entente.participant.policy;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Policy", description = "What this site allows, and what its datasets have left of their privacy budgets.")
class PolicyController {
    private static final String NAME = "The dataset's name. It need not have been uploaded yet.";

    private final Policies policies;
    private final Ledger ledger;

    @Schema(description = "A dataset's own rules, and those in force once the site's are added.")
    record DatasetPolicy(PolicyRules own, PolicyRules effective) {}

    @Schema(description = "A dataset's privacy budget, what is left of it, and the sessions that took the rest.")
    record PrivacyLedger(PrivacyAmount budget, PrivacyAmount remaining, List<Ledger.Charge> charges) {}

    PolicyController(Policies policies, Ledger ledger) {
        this.policies = policies;
        this.ledger = ledger;
    }

    @GetMapping("/policy")
    @Operation(summary = "Show the site's policy", description = "It is set by the properties under entente.policy.")
    PolicyRules getSitePolicy() {
        return policies.effective(PolicyRules.NONE);
    }

    @GetMapping("/datasets/{name}/policy")
    @Operation(summary = "Show a dataset's policy", description = "A dataset without rules of its own has the site's.")
    DatasetPolicy getDatasetPolicy(@PathVariable @Parameter(description = NAME, example = "heart") String name) {
        PolicyRules own = policies.own(name);
        return new DatasetPolicy(own, policies.effective(own));
    }

    @PutMapping("/datasets/{name}/policy")
    @Operation(
            summary = "Set a dataset's policy",
            description = "Replaces the dataset's own rules, which can only tighten the site's. They stay with the name"
                    + " when the rows are replaced or deleted.")
    DatasetPolicy setDatasetPolicy(
            @PathVariable @Parameter(description = NAME, example = "heart") String name,
            @RequestBody PolicyRules rules) {
        policies.set(name, rules);
        return getDatasetPolicy(name);
    }

    @GetMapping("/datasets/{name}/ledger")
    @Operation(
            summary = "Show a dataset's privacy ledger",
            description = "The ledger stays with the name when the rows are replaced or deleted.")
    PrivacyLedger getLedger(@PathVariable @Parameter(description = NAME, example = "heart") String name) {
        return new PrivacyLedger(policies.budget(name), ledger.remaining(name), ledger.charges(name));
    }
}
