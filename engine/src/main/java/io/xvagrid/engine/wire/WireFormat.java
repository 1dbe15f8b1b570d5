package io.xvagrid.engine.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import com.google.protobuf.UnsafeByteOperations;
import io.xvagrid.engine.regression.Fit;
import io.xvagrid.engine.statistics.Mean;
import io.xvagrid.engine.statistics.Replicates;
import io.xvagrid.engine.valuation.training.ContinuationValue;
import io.xvagrid.engine.valuation.training.FitEnsemble;
import io.xvagrid.engine.valuation.training.TrainedClaim;
import io.xvagrid.grid.v1.ClaimData;
import io.xvagrid.grid.v1.TrainedData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Turns the engine's numbers into the internal messages and back, bit for bit. */
public final class WireFormat {
    private WireFormat() {}

    public static <T> T parse(Parser<T> parser, ByteString bytes) {
        try {
            // Its fields of bytes then share the input, and are not copied.
            CodedInputStream in = bytes.newCodedInput();
            in.enableAliasing(true);
            return parser.parseFrom(in);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalArgumentException("the engine was given bytes that it did not write", e);
        }
    }

    public static List<Double> encode(Mean mean) {
        return DoubleStream.of(mean.encode()).boxed().toList();
    }

    public static Mean mean(List<Double> encoded) {
        return Mean.decode(array(encoded));
    }

    public static TrainedData encode(String trade, List<TrainedClaim> claims) {
        TrainedData.Builder data = TrainedData.newBuilder().setTrade(trade);
        for (TrainedClaim claim : claims) {
            ClaimData.Builder encoded = data.addClaimsBuilder();
            encoded.setPasses(claim.byPass().size())
                    .addAllDays(claim.byPass().get(0).fits().keySet());
            claim.byPass().stream()
                    .flatMap(pass -> pass.fits().values().stream())
                    .flatMap(ensemble -> ensemble.byGroup().stream())
                    .forEach(fit -> encoded.addFits(encodeRows(fit.encode())));
            encoded.getPriceBuilder().addAllNumbers(encode(claim.price()));
        }
        return data.build();
    }

    public static List<TrainedClaim> claims(TrainedData data) {
        List<TrainedClaim> claims = new ArrayList<>();
        for (ClaimData claim : data.getClaimsList()) {
            Iterator<ByteString> encoded = claim.getFitsList().iterator();
            List<ContinuationValue> byPass = new ArrayList<>();
            for (int pass = 0; pass < claim.getPasses(); pass++) {
                NavigableMap<Integer, FitEnsemble> fits = new TreeMap<>();
                for (int day : claim.getDaysList()) {
                    fits.put(
                            day,
                            new FitEnsemble(Stream.generate(() -> Fit.decode(rows(encoded.next())))
                                    .limit(Replicates.GROUPS)
                                    .toList()));
                }
                byPass.add(new ContinuationValue(fits, 1));
            }
            claims.add(new TrainedClaim(byPass, mean(claim.getPrice().getNumbersList())));
        }
        return claims;
    }

    /** Each row's length, then its numbers. */
    public static ByteString encodeRows(List<double[]> rows) {
        int count = 0;
        for (double[] row : rows) {
            count += row.length + 1;
        }
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(count, Double.BYTES));
        DoubleBuffer numbers = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
        rows.forEach(row -> numbers.put(row.length).put(row));
        return UnsafeByteOperations.unsafeWrap(bytes.array());
    }

    public static List<double[]> rows(ByteString encoded) {
        DoubleBuffer numbers =
                encoded.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
        List<double[]> rows = new ArrayList<>();
        while (numbers.hasRemaining()) {
            double[] row = new double[(int) numbers.get()];
            numbers.get(row);
            rows.add(row);
        }
        return rows;
    }

    private static double[] array(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
