package org.entente.participant.policy;

import java.util.List;
import org.entente.federation.policy.Policy;
import org.entente.participant.CannotStart;
import org.entente.participant.audit.Audit;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The site's rules, from its configuration, and each dataset's own, which can only tighten them. */
@Component
public final class Policies {
    private final Policy site;
    private final PrivacyAmount siteBudget;
    private final boolean siteDemandsSteward;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final JsonMapper json;
    private final Audit audit;

    Policies(PolicyRules configured, JdbcClient jdbc, TransactionTemplate transactions, JsonMapper json, Audit audit) {
        try {
            this.site = configured.over(Policy.DEFAULT);
            this.siteBudget = configured.over(PrivacyAmount.DEFAULT);
        } catch (IllegalArgumentException e) {
            throw new CannotStart("entente.policy is not valid. " + e.getMessage(), e);
        }
        this.siteDemandsSteward = configured.demandsSteward();
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.json = json;
        this.audit = audit;
    }

    public Policy site() {
        return site;
    }

    /** The rules in force for the dataset of that name, whether or not it has been uploaded. */
    public Policy of(String dataset) {
        return inForce(own(dataset));
    }

    /** Whether this site's own proposal on that dataset must wait for a steward's approval. */
    public boolean demandsSteward(String dataset) {
        return demandsSteward(own(dataset));
    }

    private boolean demandsSteward(PolicyRules own) {
        return siteDemandsSteward || own.demandsSteward();
    }

    PrivacyAmount budget(String dataset) {
        return budget(own(dataset));
    }

    PolicyRules effective(PolicyRules own) {
        return PolicyRules.of(inForce(own), budget(own), demandsSteward(own));
    }

    PolicyRules own(String dataset) {
        return jdbc.sql("SELECT rules FROM dataset_policy WHERE dataset = ?")
                .param(dataset)
                .query((row, index) -> json.readValue(row.getString(1), PolicyRules.class))
                .optional()
                .orElse(PolicyRules.NONE);
    }

    void set(String dataset, PolicyRules rules) {
        requireNoLaxer(rules);
        String stored = json.writeValueAsString(rules);
        transactions.executeWithoutResult(transaction -> {
            jdbc.sql("INSERT OR REPLACE INTO dataset_policy VALUES (?, ?)")
                    .params(dataset, stored)
                    .update();
            audit.record("policy.set", dataset, stored);
        });
    }

    // The site's configuration may have been tightened since the dataset's rules were stored.
    private Policy inForce(PolicyRules own) {
        return own.over(site).and(site);
    }

    private PrivacyAmount budget(PolicyRules own) {
        return own.over(siteBudget).least(siteBudget);
    }

    /** A rule that would have no effect is refused, so that nobody relies on it. */
    private void requireNoLaxer(PolicyRules rules) {
        JsonNode inForce;
        try {
            inForce = json.valueToTree(effective(rules));
        } catch (IllegalArgumentException e) {
            throw new ApiException(ProblemType.INVALID_REQUEST, String.valueOf(e.getMessage()));
        }
        JsonNode asked = json.valueToTree(rules);
        List<String> laxer = asked.propertyNames().stream()
                .filter(rule -> !asked.get(rule).equals(inForce.get(rule)))
                .sorted()
                .toList();
        if (!laxer.isEmpty()) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    "A dataset's policy can only tighten the site's, and this one is laxer in "
                            + String.join(", ", laxer) + ". GET /api/v1/policy shows the site's.");
        }
    }
}
