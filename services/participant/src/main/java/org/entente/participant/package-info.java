/** The service that an organization runs beside its data, a package a feature. */
@NullMarked
package org.entente.participant;

import org.jspecify.annotations.NullMarked;
