package eddyline.export;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** A link as a picture that a phone can read off a screen. */
public final class QrImage {
    private QrImage() {}

    /** An SVG picture, as a data: address. */
    public static String of(String link) {
        BitMatrix modules;
        try {
            // Without a size, each module is one unit, and the margin that readers need is included.
            modules = new QRCodeWriter().encode(link, BarcodeFormat.QR_CODE, 0, 0);
        } catch (WriterException tooLong) {
            throw new IllegalArgumentException("No QR code holds " + link, tooLong);
        }
        int size = modules.getWidth();
        StringBuilder path = new StringBuilder();
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                path.append(modules.get(x, y) ? "M" + x + " " + y + "h1v1h-1z" : "");
            }
        }
        String svg =
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$s %1$s' shape-rendering='crispEdges'><path fill='#fff' d='M0 0h%1$sv%1$sH0z'/><path d='%2$s'/></svg>"
                        .formatted(String.valueOf(size), path);
        return "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8));
    }
}
