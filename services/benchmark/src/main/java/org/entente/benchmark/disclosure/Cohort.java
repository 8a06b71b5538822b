package org.entente.benchmark.disclosure;

import java.util.List;
import org.entente.svm.table.Table;

/**
 * A federation to read from.
 *
 * @param fields those of its spec, as JSON without the braces, in which single quotes stand for double ones
 * @param control rows of the same kind that take no part
 */
record Cohort(String name, String fields, List<Table> sites, Table control) {

    String spec() {
        return "{" + fields.replace('\'', '"') + "}";
    }

    /** The same rows under a spec with more fields. */
    Cohort with(String more) {
        return new Cohort(name + ", " + more.replace("'", ""), fields + ", " + more, sites, control);
    }
}
