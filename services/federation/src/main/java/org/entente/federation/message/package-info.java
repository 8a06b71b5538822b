/** The frames that travel between members. None of them can hold a row. */
@NullMarked
package org.entente.federation.message;

import org.jspecify.annotations.NullMarked;
