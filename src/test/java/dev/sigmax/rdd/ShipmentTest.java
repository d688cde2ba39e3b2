package dev.sigmax.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.kernel.Shipment;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

class ShipmentTest {
  @Test
  void bothOfSparksSerialisersKeepEveryBit() {
    Random random = new Random(1);
    double[][] vectors = {
      {}, {-0.0, Double.MIN_VALUE}, random.doubles(4096).toArray(), random.doubles(10_001).toArray()
    };
    ClassTag<Shipment> tag = ClassTag$.MODULE$.apply(Shipment.class);
    for (Serializer kind :
        List.of(new JavaSerializer(new SparkConf()), new KryoSerializer(new SparkConf()))) {
      SerializerInstance serializer = kind.newInstance();
      Shipment back = serializer.deserialize(serializer.serialize(new Shipment(vectors), tag), tag);

      assertThat(Arrays.deepEquals(back.vectors(), vectors)).isTrue();
    }
  }

  @Test
  void zerosTakeNoRoom() {
    double[] x = new double[100_000];
    new Random(1).ints(1000, 0, x.length).forEach(at -> x[at] = at - 0.5);
    x[x.length - 1] = -0.0;

    byte[] bytes = SerializationUtils.serialize(new Shipment(x));

    assertThat(bytes.length).isLessThan(11_000);
    assertThat(Arrays.equals(SerializationUtils.<Shipment>deserialize(bytes).vectors()[0], x))
        .isTrue();
  }
}
