package org.gpibworkbench.bridge.backend.simulator.demo;

import java.util.List;

/** A dot-matrix font with just the characters that the demo instruments show. Any other is drawn as a space. */
final class PixelFont {
    private static final int COLUMNS = 5;
    private static final int ROWS = 7;
    private static final int DOT = 2;
    private static final int ADVANCE = (COLUMNS + 1) * DOT;

    static final int HEIGHT = ROWS * DOT;

    private static final String CHARACTERS = "0123456789.-/ACDEFGHILMNOQSTUVkmnsuzBKPRWXadeilt;";
    private static final int GLYPHS_PER_BAND = 18;

    /** The glyphs of {@link #CHARACTERS} in order, side by side in bands. */
    private static final List<String> GLYPHS = """
            .###. ..#.. .###. ####. ...#. ##### ..##. ##### .###. .###. ..... ..... ....# .###. .###. ####. ##### #####
            #...# .##.. #...# ....# ..##. #.... .#... ....# #...# #...# ..... ..... ....# #...# #...# #...# #.... #....
            #..## ..#.. ....# ....# .#.#. ####. #.... ...#. #...# #...# ..... ..... ...#. #...# #.... #...# #.... #....
            #.#.# ..#.. ...#. .###. #..#. ....# ####. ..#.. .###. .#### ..... ##### ..#.. ##### #.... #...# ####. ####.
            ##..# ..#.. ..#.. ....# ##### ....# #...# .#... #...# ....# ..... ..... .#... #...# #.... #...# #.... #....
            #...# ..#.. .#... ....# ...#. #...# #...# .#... #...# ...#. .##.. ..... #.... #...# #...# #...# #.... #....
            .###. .###. ##### ####. ...#. .###. .###. .#... .###. .##.. .##.. ..... #.... #...# .###. ####. ##### #....

            .###. #...# .###. #.... #...# #...# .###. .###. .#### ##### #...# #...# #.... ..... ..... ..... ..... .....
            #...# #...# ..#.. #.... ##.## ##..# #...# #...# #.... ..#.. #...# #...# #.... ..... ..... ..... ..... .....
            #.... #...# ..#.. #.... #.#.# #.#.# #...# #...# #.... ..#.. #...# #...# #..#. ##.#. #.##. .#### #...# #####
            #.### ##### ..#.. #.... #.#.# #..## #...# #...# .###. ..#.. #...# #...# #.#.. #.#.# ##..# #.... #...# ...#.
            #...# #...# ..#.. #.... #...# #...# #...# #.#.# ....# ..#.. #...# #...# ##... #.#.# #...# .###. #...# ..#..
            #...# #...# ..#.. #.... #...# #...# #...# #..#. ....# ..#.. #...# .#.#. #.#.. #.#.# #...# ....# #..## .#...
            .#### #...# .###. ##### #...# #...# .###. .##.# ####. ..#.. .###. ..#.. #..#. #.#.# #...# ####. .##.# #####

            ####. #...# ####. ####. #...# #...# ..... ....# ..... ..#.. .##.. .#... .....
            #...# #..#. #...# #...# #...# #...# ..... ....# ..... ..... ..#.. .#... .##..
            #...# #.#.. #...# #...# #...# .#.#. .###. .##.# .###. .##.. ..#.. ###.. .##..
            ####. ##... ####. ####. #.#.# ..#.. ....# #..## #...# ..#.. ..#.. .#... .....
            #...# #.#.. #.... #.#.. #.#.# .#.#. .#### #...# ##### ..#.. ..#.. .#... .##..
            #...# #..#. #.... #..#. ##.## #...# #...# #...# #.... ..#.. ..#.. .#..# ..#..
            ####. #...# #.... #...# #...# #...# .#### .#### .###. .###. .###. ..##. .#...
            """.lines().toList();

    private PixelFont() {}

    static int width(String text) {
        return text.length() * ADVANCE - DOT;
    }

    static void draw(Raster raster, String text, int left, int top, int colour) {
        for (int i = 0; i < text.length(); i++) {
            int glyph = CHARACTERS.indexOf(text.charAt(i));
            if (glyph >= 0) {
                drawGlyph(raster, glyph, left + i * ADVANCE, top, colour);
            }
        }
    }

    private static void drawGlyph(Raster raster, int glyph, int left, int top, int colour) {
        int firstLine = glyph / GLYPHS_PER_BAND * (ROWS + 1);
        int firstColumn = glyph % GLYPHS_PER_BAND * (COLUMNS + 1);
        for (int row = 0; row < ROWS; row++) {
            for (int column = 0; column < COLUMNS; column++) {
                if (GLYPHS.get(firstLine + row).charAt(firstColumn + column) == '#') {
                    raster.fill(left + column * DOT, top + row * DOT, DOT, DOT, colour);
                }
            }
        }
    }
}
