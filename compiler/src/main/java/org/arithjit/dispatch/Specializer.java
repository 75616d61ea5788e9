package org.arithjit.dispatch;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.codegen.entry.ArgumentsEntry;
import org.arithjit.codegen.entry.Entry;
import org.arithjit.codegen.entry.Link;
import org.arithjit.codegen.exact.Inputs;
import org.arithjit.runtime.Code;
import org.jspecify.annotations.Nullable;

/** Evaluates a {@code Number[]} of any types, with code for the types that it meets. */
public final class Specializer extends Chain {
  private final Unit unit;
  private final BitSet mentioned;
  private final Code general;

  public Specializer(Unit unit) {
    this(unit, Collections.nCopies(unit.formula().variables().size(), Shape.ANY));
  }

  /** Makes one whose inputs are known to be within these shapes. */
  Specializer(Unit unit, List<Shape> declared) {
    this.unit = unit;
    this.mentioned = unit.formula().mentioned();
    this.general = new LazyExact(unit.formula(), declared, Inputs.ARGUMENTS, unit.statistics());
  }

  @Override
  protected @Nullable List<Shape> shapes(Object input) {
    List<Shape> shapes = new ArrayList<>();
    for (Number argument : (Number[]) input) {
      Shape shape = mentioned.get(shapes.size()) ? ArgumentsEntry.shapeOf(argument) : Shape.ANY;
      if (shape == null) {
        return null;
      }
      shapes.add(shape);
    }
    return shapes;
  }

  @Override
  protected Link specialize(List<Shape> shapes) {
    Entry entry = new ArgumentsEntry(shapes, unit.formula().isCondition());
    Tiers tiers = Tiers.of(unit, shapes, entry);
    if (entry.fits()) {
      return ClassDefiner.instantiate(tiers.generate(entry, tiers.rest()), Link.class);
    }
    // There are too many variables to test in generated code.
    return new Link() {
      @Override
      public Object run(Object input) {
        return (shapes.equals(shapes(input)) ? tiers.rest() : next).run(input);
      }
    };
  }

  @Override
  protected Object runGeneral(Object input) {
    return general.run(input);
  }
}
