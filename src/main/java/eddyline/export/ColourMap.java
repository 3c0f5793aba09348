package eddyline.export;

import java.util.List;

/** Colours for fractions from 0 to 1, blended between evenly spaced stops, and the colour of lines over them. */
record ColourMap(List<Integer> stops, int contour) {
    /** Viridis, by Nathaniel Smith and Stéfan van der Walt. */
    static final ColourMap SEQUENTIAL = new ColourMap(
            List.of(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725),
            0xffffff);

    /** Cynthia Brewer's red-blue, reversed. */
    static final ColourMap DIVERGING = new ColourMap(
            List.of(
                    0x053061, 0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b,
                    0x67001f),
            0x1c2733);

    /** A fraction beyond either end gets the colour of that end. */
    int rgb(double fraction) {
        double position = Math.clamp(fraction, 0, 1) * (stops.size() - 1);
        int below = Math.min((int) position, stops.size() - 2);
        return blend(stops.get(below), stops.get(below + 1), position - below);
    }

    static int blend(int one, int other, double share) {
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (one >> shift) & 0xff;
            int to = (other >> shift) & 0xff;
            rgb |= (int) (from + share * (to - from) + 0.5) << shift;
        }
        return rgb;
    }
}
