/** Shows chosen peers which datasets this site has, so that they can write a spec that fits. */
@NullMarked
package org.entente.participant.offer;

import org.jspecify.annotations.NullMarked;
