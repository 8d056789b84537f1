package org.gpibworkbench.bridge.backend.ni488;

/** Which boards a child may use. It matters to linux-gpib alone, whose first call decides. */
enum BoardChoice {
    /** Those in gpib.conf, and the one that the first call names. If that call fails, so may every other. */
    LISTED_AND_FIRST,
    /** Only those in gpib.conf, which can then be tried in any order. */
    LISTED
}
