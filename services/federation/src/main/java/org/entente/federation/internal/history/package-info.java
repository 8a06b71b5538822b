/** What a site remembers of the rows that its sessions used. */
@NullMarked
package org.entente.federation.internal.history;

import org.jspecify.annotations.NullMarked;
