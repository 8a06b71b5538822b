/** The site's rules, each dataset's own, and the ledger of its privacy budget. */
@NullMarked
package org.entente.participant.policy;

import org.jspecify.annotations.NullMarked;
