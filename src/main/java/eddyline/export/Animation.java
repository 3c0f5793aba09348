package eddyline.export;

import eddyline.result.Snapshot;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes a field through time as a looping GIF, which slides, browsers and mail all play. */
final class Animation {
    private static final int MOST_FRAMES = 80;
    private static final int HUNDREDTHS_IN_ALL = 500;
    private static final int HUNDREDTHS_AT_THE_END = 150;
    private static final String FORMAT = "javax_imageio_gif_image_1.0";

    private final int[] palette;
    /** By a colour's top six bits of red, green and blue, one more than the nearest entry; 0 until it is needed. */
    private final short[] nearest = new short[1 << 18];

    /** One palette for every frame, or colours would flicker: the map, its tints along contours, and greys for text. */
    private Animation(ColourMap colours) {
        palette = IntStream.range(0, 256)
                .map(i -> switch (i / 32) {
                    case 0 -> ColourMap.blend(Figure.INK.getRGB(), 0xffffff, i / 31.0);
                    case 1 ->
                        i < 48
                                ? ColourMap.blend(LinePlot.FIRST_COLOUR, 0xffffff, (i - 32) / 16.0)
                                : tint(colours, (i - 48) / 15.0, 0.55);
                    case 2 -> tint(colours, (i - 64) / 31.0, 0.3);
                    default -> colours.rgb((i - 96) / 159.0);
                })
                .toArray();
    }

    private static int tint(ColourMap colours, double fraction, double share) {
        return ColourMap.blend(colours.rgb(fraction), colours.contour(), share);
    }

    static void write(RunOutcome run, String field, OutputStream out) throws IOException {
        List<Snapshot> instants = thinned(run.instants());
        FieldPicture picture = new FieldPicture(run.spec(), field, instants);
        Animation animation = new Animation(picture.colours());
        double duration = instants.getLast().time() - instants.getFirst().time();
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.prepareWriteSequence(null);
            for (int i = 0; i < instants.size(); i++) {
                BufferedImage frame = animation.indexed(
                        picture.draw(instants.get(i), run.caseAt(instants.get(i)), Figure.Format.MOVIE, run.title())
                                .image);
                double hundredths = i + 1 == instants.size()
                        ? HUNDREDTHS_AT_THE_END
                        : HUNDREDTHS_IN_ALL
                                * (instants.get(i + 1).time() - instants.get(i).time())
                                / duration;
                writer.writeToSequence(new IIOImage(frame, null, timing(writer, frame, hundredths, i == 0)), null);
            }
            writer.endWriteSequence();
        } finally {
            writer.dispose();
        }
    }

    /** The first and last snapshots, and those between that are at least 1/{@link #MOST_FRAMES} of the run apart. */
    private static List<Snapshot> thinned(List<Snapshot> all) {
        double spacing = (all.getLast().time() - all.getFirst().time()) / MOST_FRAMES;
        List<Snapshot> kept = new ArrayList<>(List.of(all.getFirst()));
        for (int i = 1; i < all.size(); i++) {
            if (i + 1 == all.size() || all.get(i).time() >= kept.getLast().time() + spacing) {
                kept.add(all.get(i));
            }
        }
        return kept;
    }

    private BufferedImage indexed(BufferedImage source) {
        int width = source.getWidth();
        int height = source.getHeight();
        int[] colours = (int[]) source.getRaster().getDataElements(0, 0, width, height, null);
        byte[] entries = new byte[colours.length];
        for (int pixel = 0; pixel < colours.length; pixel++) {
            entries[pixel] = (byte) entryFor(colours[pixel]);
        }
        IndexColorModel model = new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
        BufferedImage frame = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, model);
        frame.getRaster().setDataElements(0, 0, width, height, entries);
        return frame;
    }

    private int entryFor(int rgb) {
        int key = ((rgb >> 6) & 0x3f000) | ((rgb >> 4) & 0xfc0) | ((rgb >> 2) & 0x3f);
        if (nearest[key] == 0) {
            int best = 0;
            for (int entry = 1; entry < palette.length; entry++) {
                best = distance(palette[entry], rgb) < distance(palette[best], rgb) ? entry : best;
            }
            nearest[key] = (short) (best + 1);
        }
        return nearest[key] - 1;
    }

    private static int distance(int one, int other) {
        int sum = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int difference = ((one >> shift) & 0xff) - ((other >> shift) & 0xff);
            sum += difference * difference;
        }
        return sum;
    }

    private static IIOMetadata timing(ImageWriter writer, BufferedImage frame, double hundredths, boolean isFirst)
            throws IOException {
        IIOMetadataNode root = new IIOMetadataNode(FORMAT);
        IIOMetadataNode control = new IIOMetadataNode("GraphicControlExtension");
        control.setAttribute("disposalMethod", "none");
        control.setAttribute("userInputFlag", "FALSE");
        control.setAttribute("transparentColorFlag", "FALSE");
        control.setAttribute("transparentColorIndex", "0");
        // Browsers slow down anything shorter than two hundredths.
        control.setAttribute("delayTime", Long.toString(Math.max(2, Math.round(hundredths))));
        root.appendChild(control);
        if (isFirst) {
            IIOMetadataNode loop = new IIOMetadataNode("ApplicationExtension");
            loop.setAttribute("applicationID", "NETSCAPE");
            loop.setAttribute("authenticationCode", "2.0");
            loop.setUserObject(new byte[] {1, 0, 0});
            root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
        }
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(frame), null);
        metadata.mergeTree(FORMAT, root);
        return metadata;
    }
}
