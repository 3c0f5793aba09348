package eddyline.result.export;

import java.util.List;

/** Colours for fractions from 0 to 1, blended between evenly spaced stops. */
record ColourMap(List<Integer> stops) {
    /** Viridis, by Nathaniel Smith and Stéfan van der Walt. */
    static final ColourMap SEQUENTIAL = new ColourMap(
            List.of(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725));

    /** Cynthia Brewer's red-blue, reversed. */
    static final ColourMap DIVERGING = new ColourMap(List.of(
            0x053061, 0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b,
            0x67001f));

    /** A fraction beyond either end gets the colour of that end. */
    int rgb(double fraction) {
        double position = Math.clamp(fraction, 0, 1) * (stops.size() - 1);
        int below = Math.min((int) position, stops.size() - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (stops.get(below) >> shift) & 0xff;
            int to = (stops.get(below + 1) >> shift) & 0xff;
            rgb |= (int) Math.round(from + (position - below) * (to - from)) << shift;
        }
        return rgb;
    }
}
