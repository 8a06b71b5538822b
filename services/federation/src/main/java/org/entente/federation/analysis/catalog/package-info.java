/** The list of analyses, and the way in for whoever checks, describes or runs a spec. */
@NullMarked
package org.entente.federation.analysis.catalog;

import org.jspecify.annotations.NullMarked;
