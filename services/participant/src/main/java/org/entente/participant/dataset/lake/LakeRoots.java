package org.entente.participant.dataset.lake;

import java.util.Map;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;

/** The roots that the operator has named, and the limit on a table's columns. */
public record LakeRoots(Map<String, String> byName, int maxColumns) {

    /** Ends the request if there is no such lake. */
    public String rootOf(String lake) {
        String root = byName.get(lake);
        if (root == null) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    "There is no such lake. The lakes under entente.datasets.lakes are "
                            + byName.keySet().stream().sorted().toList() + ".");
        }
        return root;
    }
}
