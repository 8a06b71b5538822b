package org.entente.participant.policy;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Policy", description = "What this site allows, and what its datasets have left of their privacy budgets.")
class PolicyController {
    private static final String NAME = "The dataset's name. It need not have been uploaded yet.";

    private final Policies policies;
    private final Ledger ledger;
    private final RestoreHold hold;

    @Schema(description = "A dataset's own rules, and those in force once the site's are added.")
    record DatasetPolicy(PolicyRules own, PolicyRules effective) {}

    @Schema(description = "A dataset's privacy budget, what is left of it, and the sessions that took the rest.")
    record PrivacyLedger(
            PrivacyAmount budget,
            PrivacyAmount remaining,
            List<Ledger.Charge> charges,

            @Schema(
                    description =
                            "After a restore, when its backup was taken. Later charges are missing, so private sessions"
                                    + " are refused until PUT /policy/spent-since-backup. Otherwise null.")
            @Nullable
            Instant unknownSince) {}

    @Schema(description = "The privacy budget that was spent between a backup and its restore.")
    record SpentSinceBackup(
            @Schema(description = "The sum of the sessions' costs, by dataset. Empty if there were none.")
            Map<String, PrivacyAmount> datasets) {}

    PolicyController(Policies policies, Ledger ledger, RestoreHold hold) {
        this.policies = policies;
        this.ledger = ledger;
        this.hold = hold;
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
        return new PrivacyLedger(
                policies.budget(name),
                ledger.remaining(name),
                ledger.charges(name),
                hold.backupTime().orElse(null));
    }

    @PutMapping("/policy/spent-since-backup")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Enter the budget spent since a restored backup",
            description = "After a restore the site refuses private sessions until this is called, once. The amounts"
                    + " are charged to the datasets' ledgers. At any other time it is a conflict.")
    void setSpentSinceBackup(@RequestBody SpentSinceBackup spent) {
        ledger.chargeSpentSinceBackup(spent.datasets());
    }
}
