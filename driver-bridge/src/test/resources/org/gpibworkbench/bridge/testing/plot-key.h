/*
 * An instrument whose PLOT key a test presses, by putting the plot in a file beside the library. It plots once, when it
 * is in local, ATN is released and a plotter is ready: talk-only to a listening board, or else as the controller to a
 * board at address 5 that has given up system control. As the controller it stops after each OP until it is answered.
 */
enum { PLOTTER = 5 };

static struct {
    char text[1 << 16];
    size_t length, sent;
    bool is_controller, was_interrupted;
} plot;

static bool is_plotting(void) {
    return plot.sent < plot.length;
}

static void start_plot_if_ready(struct handle *board) {
    bool listens_to_all = board->now.lon || (board->role.in_charge && board->role.listens && !talker());
    bool is_plotter = board->now.resigned && board->now.pad == PLOTTER;
    if (board->is_device || plot.length || board->ren || board->role.attention || !(listens_to_all || is_plotter)) return;
    FILE *file = open_beside(".plot", "r");
    if (!file) return;
    plot.length = fread(plot.text, 1, sizeof plot.text - 1, file);
    fclose(file);
    plot.is_controller = !listens_to_all;
    if (plot.is_controller) board->role = (struct role){.listens = true};
}

/* Takes the next record, which ends with EOI after an OP and at the end of the plot. */
static int take_plot(struct handle *board, char *buffer, count_t limit) {
    const char *rest = plot.text + plot.sent, *query = strstr(plot.sent < 2 ? plot.text : rest - 2, "OP;");
    size_t record = query ? (size_t)(query + 3 - rest) : plot.length - plot.sent;
    size_t count = record < (size_t)limit ? record : (size_t)limit;
    memcpy(buffer, rest, count);
    plot.sent += count;
    board->ended = count == record;
    if (board->ended && plot.is_controller) board->role = (struct role){.talks = query != NULL};
    return (int)count;
}

/* The controller may assert ATN once in mid-plot. It releases the line when the board next waits to be addressed. */
static bool interrupts_read(struct handle *board) {
    if (!scenario("atn-fails-read") || !plot.sent || plot.was_interrupted) return false;
    return plot.was_interrupted = board->role.attention = true;
}

static void answer_plot(struct handle *board, const char *bytes, count_t count) {
    log_call(bytes, count, "answer");
    board->role = (struct role){.listens = true};
}

/* Asserting ATN makes the instrument drop the rest. */
static void abort_plot(void) {
    plot.sent = plot.length;
}

/* linux-gpib's kernel keeps the board's address, its system control and REN after the process has ended. */
static void store_kernel_state(const struct handle *board) {
    FILE *file = scenario("keeps-state") && !board->is_device ? open_beside(".state", "w") : NULL;
    if (!file) return;
    fprintf(file, "%d %d %d\n", board->now.pad, board->now.resigned, board->ren);
    fclose(file);
}

static void load_kernel_state(struct handle *board) {
    FILE *file = scenario("keeps-state") ? open_beside(".state", "r") : NULL;
    if (!file) return;
    int pad, resigned, ren;
    if (fscanf(file, "%d %d %d", &pad, &resigned, &ren) == 3) {
        board->now.pad = pad;
        board->now.resigned = resigned;
        board->ren = ren;
    }
    fclose(file);
}
