/**
 * The only way in which an analysis reads rows: it hands a {@code Pass} to a {@code RowSet}, which may hold its rows in
 * this process or on a cluster.
 */
@NullMarked
package org.entente.federation.rows;

import org.jspecify.annotations.NullMarked;
