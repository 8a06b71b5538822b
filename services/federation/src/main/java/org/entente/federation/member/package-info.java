/** What an analysis is given at one member: the spec, its seat, the site's rows and rules, and where warnings go. */
@NullMarked
package org.entente.federation.member;

import org.jspecify.annotations.NullMarked;
