package org.entente.participant.dataset;

import java.util.List;
import org.entente.svm.table.Table;

/**
 * A dataset's rows at one moment. They never change.
 *
 * @param version rises with every upload and batch
 * @param autoApprove the peers whose sessions need no approval
 */
public record DatasetVersion(String name, long version, Table table, List<String> autoApprove) {}
