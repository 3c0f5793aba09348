package eddyline.web.widget;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;

/** Numbers on their way to the browser, where single precision is plenty. */
public final class Floats {
    private Floats() {}

    /** A diverging field outgrows single precision before it stops being finite. */
    public static float of(double value) {
        return Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, (float) value));
    }

    /** In base 64, which is far quicker to write than decimals; frontend/src/frames/floats.ts reads it. */
    public static String packed(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            bytes.putFloat(of(value));
        }
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
