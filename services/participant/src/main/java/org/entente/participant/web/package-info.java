/** What every route of the operator API shares: errors, paging, limits and its description. */
@NullMarked
package org.entente.participant.web;

import org.jspecify.annotations.NullMarked;
