package org.gpibworkbench.bridge.backend.prologix;

import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * A question with a known answer. The adapter takes its lines in order, so that answer shows that everything sent
 * earlier is done and that all its output has arrived.
 */
record SyncQuery(Bytes question, Bytes answer) {
    /** Starts looking for the answer to a question that has just been sent. */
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

        /** Takes what has arrived, and returns the bytes that are now certain to be no part of the answer. */
        Bytes sift(Bytes arrived) {
            Bytes all = withheld.concat(arrived);
            int certain = Math.max(0, all.length() - answer.length());
            while (!startsAnswer(all.slice(certain, all.length()))) {
                certain++;
            }
            withheld = all.slice(certain, all.length());
            return all.slice(0, certain);
        }

        /** Nothing follows the answer, so the same words with more behind them are only data. */
        boolean isAnswered() {
            return withheld.equals(answer);
        }

        private boolean startsAnswer(Bytes tail) {
            return tail.equals(answer.slice(0, tail.length()));
        }
    }
}
