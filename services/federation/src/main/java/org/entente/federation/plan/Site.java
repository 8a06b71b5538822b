package org.entente.federation.plan;

import java.security.SecureRandom;
import org.entente.federation.policy.Policy;
import org.entente.federation.privacy.Meter;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.table.Table;

/** What one epoch of a session needs from the site that it runs at. */
public interface Site {
    /** The rows, under the federation's names for columns and labels. The same throughout an epoch. */
    Table table();

    /** The site's rules together with the dataset's. */
    Policy policy();

    /** Where encoded rows go. */
    RowsBuilder rows(int features);

    /** Takes what stays at this site, just before the flow ends. It may come again after a restart. */
    void keep(LocalReport report);

    /** Asked for only by a session with differential privacy. */
    Meter meter();

    /** The source of the site's secret noise. */
    SecureRandom random();
}
