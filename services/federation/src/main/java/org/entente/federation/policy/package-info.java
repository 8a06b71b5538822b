/** What a site allows, and what a spec would disclose of it. */
@NullMarked
package org.entente.federation.policy;

import org.jspecify.annotations.NullMarked;
