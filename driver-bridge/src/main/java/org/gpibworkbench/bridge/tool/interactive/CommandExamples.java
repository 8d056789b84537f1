package org.gpibworkbench.bridge.tool.interactive;

import org.gpibworkbench.bridge.driver.Function;

/**
 * An example of each command. Each example opens what it needs and runs on the demo bench, so it can be tried
 * unchanged.
 */
final class CommandExamples {
    private static final String METER = "ibdev 99 22 0 13 1 0";
    private static final String BOARD = "ibfind gpib99";
    private static final String ROUTINES = "set 488.2 99";
    private static final String ASK = "ibwrt \"*IDN?\\n\"";
    private static final String FINISH = "ibwait TIMO CMPL";
    private static final String METER_LISTENS = "\"\\x3F\\x40\\x36\"";
    private static final String REQUEST_SERVICE = "\"*SRE 16;*IDN?\"";
    private static final String MAKE_METER_ASK = "Send 22 " + REQUEST_SERVICE + " NLend";

    private CommandExamples() {}

    /** Returns the lines of a command's example. */
    static String of(CommandSpec commandSpec) {
        return commandSpec instanceof CommandSpec.DriverCall call
                ? of(call.function())
                : of((AuxiliaryCommand) commandSpec);
    }

    private static String of(AuxiliaryCommand command) {
        return switch (command) {
            case SET -> meter("ibdev 99 5 0 13 1 0", "set ud0", ROUTINES);
            case HELP -> lines("help ibwrt", "help EABO");
            case AGAIN -> meter("ibrsp", "!");
            case TIMES -> meter("3 * ibrsp", "2 * !");
            case SCRIPT -> "$ setup.txt";
            case DISPLAY_OFF, DISPLAY_ON -> meter("-", "100 * ibrsp", "+", "ibrsp");
            case BUFFER -> meter("buffer ascii", ASK, "ibrd 100");
            case PRINT -> "print \"Warming up\"";
            case QUIT -> "q";
        };
    }

    private static String of(Function function) {
        String bare = function.symbol();
        return switch (function) {
            case IBDEV -> METER;
            case IBFIND -> BOARD;
            case IBCLR, IBLOC, IBPCT, IBRSP, IBTRG -> meter(bare);
            case IBASK -> meter("ibask IbaTMO");
            case IBBNA -> meter("ibbna gpib99");
            case IBCONFIG -> meter("ibconfig IbcTMO T3s");
            case IBEOS -> lines("ibdev 99 16 0 13 1 0", "ibeos REOS|0x0A", "ibrd 100");
            case IBEOT -> meter("ibeot 0", ASK);
            case IBNOTIFY ->
                meter("# One event is reported for each ibnotify.", "ibnotify RQS", "ibwrt " + REQUEST_SERVICE);
            case IBONL -> meter("ibonl 0");
            case IBPAD -> meter("ibpad 5");
            case IBPPC -> meter("ibppc 0x68");
            case IBRD -> meter(ASK, "ibrd 100");
            case IBRDA -> meter(ASK, "ibrda 100", FINISH);
            case IBRDF -> meter(ASK, "ibrdf identity.txt");
            case IBRPP -> meter("ibppc 0x60", bare);
            case IBSAD -> lines("ibdev 99 9 96 13 1 0", "ibsad 97");
            case IBSTOP -> lines("ibdev 99 19 0 13 1 0", "ibrda 100", bare);
            case IBTMO -> meter("ibtmo T300ms");
            case IBWAIT -> meter("ibwrt " + REQUEST_SERVICE, "ibwait TIMO RQS", "ibrsp");
            case IBWRT -> meter(ASK);
            case IBWRTA -> meter("ibwrta \"*CLS\\n\"", FINISH);
            case IBWRTF -> meter("ibwrtf message.txt");
            case IBLINES, IBSIC -> lines(BOARD, bare);
            case IBDMA, IBIST, IBRSV -> lines(BOARD, bare + " 0");
            case IBRSC, IBSRE -> lines(BOARD, bare + " 1");
            case IBLCK -> lines(BOARD, "iblck 1 1000", "iblck 0 0");
            case IBCAC -> board("ibcac 1");
            case IBCMD -> board("ibcmd " + METER_LISTENS, ASK);
            case IBCMDA -> board("ibcmda " + METER_LISTENS, FINISH);
            case IBGTS -> board("ibcmd " + METER_LISTENS, "ibgts 0");
            case IBLN -> board("ibln 22 NO_SAD", "ibln 9 ALL_SAD");
            case SEND_IFC -> routines();
            case PPOLL, SEND_LLO, TEST_SRQ -> routines(bare);
            case DEV_CLEAR, PASS_CONTROL, READ_STATUS_BYTE, TRIGGER -> routines(bare + " 22");
            case ALL_SPOLL,
                    DEV_CLEAR_LIST,
                    ENABLE_LOCAL,
                    ENABLE_REMOTE,
                    PPOLL_UNCONFIG,
                    RESET_SYS,
                    SET_RWLS,
                    TEST_SYS,
                    TRIGGER_LIST -> routines(bare + " 5,0x6009,22");
            case FIND_LSTN -> routines("FindLstn 5,6,7,8,9 10");
            case FIND_RQS, WAIT_SRQ -> routines(MAKE_METER_ASK, "WaitSRQ", "FindRQS 5,7,22");
            case PPOLL_CONFIG -> routines("PPollConfig 22 3 0", "PPoll");
            case RCV_RESP_MSG, RECEIVE_SETUP ->
                routines("Send 22 \"*IDN?\" NLend", "ReceiveSetup 22", "RcvRespMsg 100 STOPend");
            case RECEIVE, SEND -> routines("Send 22 \"*IDN?\" NLend", "Receive 22 100 STOPend");
            case SEND_CMDS -> routines("SendCmds " + METER_LISTENS);
            case SEND_DATA_BYTES, SEND_SETUP -> routines("SendSetup 5,22", "SendDataBytes \"*CLS\" NLend");
            case SEND_LIST -> routines("SendList 5,22 \"*CLS\" NLend");
        };
    }

    private static String meter(String... commands) {
        return lines(METER, lines(commands));
    }

    private static String board(String... commands) {
        return lines(BOARD, "ibsic", lines(commands));
    }

    private static String routines(String... commands) {
        return lines(ROUTINES, "SendIFC", lines(commands));
    }

    private static String lines(String... commands) {
        return String.join("\n", commands);
    }
}
