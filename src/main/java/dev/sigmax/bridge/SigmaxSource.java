package dev.sigmax.bridge;

import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import scala.collection.immutable.Map;

/**
 * The format "sigmax". Spark loads every registered format whenever a session reads or writes any.
 * So this class alone is compiled for Java 8, and it names no other class of ours.
 */
public final class SigmaxSource implements RelationProvider, DataSourceRegister {
  @Override
  public String shortName() {
    return "sigmax";
  }

  @Override
  public BaseRelation createRelation(SQLContext context, Map<String, String> parameters) {
    return relations().createRelation(context, parameters);
  }

  private static RelationProvider relations() {
    try {
      return Class.forName("dev.sigmax.bridge.Relations")
          .asSubclass(RelationProvider.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (UnsupportedClassVersionError older) {
      throw new UnsupportedOperationException(
          "Sigmax needs Spark to run on Java 17 or later, and this is Java "
              + System.getProperty("java.version")
              + ".",
          older);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The jar of Sigmax is incomplete.", e);
    }
  }
}
