package org.entente.federation.member;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.entente.federation.flow.Seat;
import org.entente.federation.policy.DisclosureStatement;

/** The warnings that every member comes to. Each is told at once, and kept for the result that the members compare. */
public final class SharedWarnings {

    private static final int MOST = 50;

    /** A warning as it travels in protocol version 2. */
    public record Coded(String code, List<String> values) {
        public Coded {
            Objects.requireNonNull(code);
            values = List.copyOf(values);
        }
    }

    /** The warnings that are about no analysis in particular. */
    public enum General implements WarningKind {
        TWO_MEMBERS(DisclosureStatement.TWO_MEMBERS),
        TOO_MANY("There are more warnings than the " + MOST + " shown.");

        private final String wording;

        General(String wording) {
            this.wording = wording;
        }

        @Override
        public String wording() {
            return wording;
        }

        @Override
        public boolean inFirstVersion() {
            return true;
        }
    }

    private final Seat seat;
    private final List<Coded> coded = new ArrayList<>();
    private final List<String> sentences = new ArrayList<>();

    SharedWarnings(Seat seat) {
        this.seat = seat;
    }

    /** Every member must add the same values, spelt alike on any JDK: spell a fraction with {@link Names#spell}. */
    public void add(WarningKind kind, String... values) {
        if (seat.speaksFirstVersion() && !kind.inFirstVersion()) {
            seat.journal().warn(kind.sentence(List.of(values)));
        } else if (coded.size() < MOST) {
            keep(kind, List.of(values));
        } else if (coded.size() == MOST) {
            keep(General.TOO_MANY, List.of());
        }
    }

    public List<Coded> coded() {
        return List.copyOf(coded);
    }

    public List<String> sentences() {
        return List.copyOf(sentences);
    }

    private void keep(WarningKind kind, List<String> values) {
        String sentence = kind.sentence(values);
        coded.add(new Coded(kind.name(), values));
        sentences.add(sentence);
        seat.journal().warn(sentence);
    }
}
