/** The command line. */
@NullMarked
package org.entente.participant.cli;

import org.jspecify.annotations.NullMarked;
