package org.gpibworkbench.bridge.backend.prologix;

import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * A query with a known answer, which marks the end of an exchange. The adapter executes its lines in order, so the
 * answer shows that everything sent earlier is done and that all its output has arrived.
 */
record SyncQuery(Bytes question, Bytes answer) {
    /** Starts watching for the answer to a query that has just been sent. */
    Watch watch() {
        return new Watch(answer);
    }

    /** Separates the answer from what comes before it. */
    static final class Watch {
        private final Bytes answer;
        private Bytes withheld = Bytes.EMPTY;

        private Watch(Bytes answer) {
            this.answer = answer;
        }

        /** Accepts received bytes, and returns those that are now certain not to be part of the answer. */
        Bytes filter(Bytes arrived) {
            Bytes all = withheld.concat(arrived);
            int certain = Math.max(0, all.length() - answer.length());
            while (!startsAnswer(all.slice(certain, all.length()))) {
                certain++;
            }
            withheld = all.slice(certain, all.length());
            return all.slice(0, certain);
        }

        /**
         * Returns whether the answer is the last thing received. Nothing follows the real answer, so the same text with
         * more after it is data.
         */
        boolean isAnswered() {
            return withheld.equals(answer);
        }

        private boolean startsAnswer(Bytes tail) {
            return tail.equals(answer.slice(0, tail.length()));
        }
    }
}
