package example;

import java.math.BigDecimal;
import org.arithjit.Engine;

/** Prices an invoice line with a formula that could have come from a user or a database. */
public final class Invoice {
  /** The formula's shape in Java. arithjit generates the class that implements it. */
  public interface Pricing {
    /** Returns what the line costs. */
    BigDecimal net(BigDecimal price, long quantity, BigDecimal discount);
  }

  private Invoice() {}

  /** Prints the cost of three items at 19.99, less 15%. */
  public static void main(String[] arguments) {
    Pricing pricing =
        Engine.create()
            .parse("round(price * quantity * (1 - discount), 2)")
            .compile(Pricing.class, "price", "quantity", "discount");
    System.out.println(pricing.net(new BigDecimal("19.99"), 3, new BigDecimal("0.15")));
  }
}
