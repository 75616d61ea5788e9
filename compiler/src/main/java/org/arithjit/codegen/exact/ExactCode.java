package org.arithjit.codegen.exact;

import static org.arithjit.codegen.ClassBuilder.NUMBER;
import static org.arithjit.codegen.ClassBuilder.OBJECT;
import static org.arithjit.codegen.ClassBuilder.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.codegen.flow.Items;
import org.arithjit.codegen.flow.Schedule;
import org.arithjit.runtime.Code;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Generates the exact path of one graph, which alone raises errors. It also gives {@link
 * Code#FAILED} for an expression whose value is null.
 */
public final class ExactCode {
  private static final String NAME = "ExactPath";
  private static final Type NUMBERS = Type.getType(Number[].class);
  private static final Method SEGMENT =
      method(int.class, "run", int.class, Object.class, Number[].class, Number[].class);
  private static final Method SEGMENTS =
      method(int.class, "runAll", Segment[].class, Object.class, Number[].class, Number[].class);

  private static final Items<Node> NODES =
      new Items<>() {
        @Override
        public Role role(Node node) {
          return switch (node.kind()) {
            case CONSTANT, TRUTH -> Role.LEAF;
            case PRESENT -> Role.PURE;
            case OR -> Role.OR;
            case SELECT -> Role.CHOICE;
            case AND -> Role.AND;
            case NOT -> Role.NOT;
            default -> Role.EFFECT;
          };
        }

        @Override
        public List<Node> operands(Node node) {
          return node.operands();
        }

        @Override
        public @Nullable Node when(Node node) {
          return node.when();
        }
      };

  private final Graph graph;
  private final Inputs inputs;
  private final Schedule<Node> schedule;
  private final Segment[] leading;

  private ExactCode(Graph graph, Inputs inputs) {
    this.inputs = inputs;
    this.graph = graph;
    this.schedule = schedule(graph);
    this.leading = new Segment[schedule.parts() - 1];
  }

  public static Schedule<Node> schedule(Graph graph) {
    return new Schedule<>(graph.nodes(), NODES, node -> 70 + 20 * node.operands().size());
  }

  /** Returns an exact path that counts its calls, if it is given a counter. */
  public static Code of(Graph graph, Inputs inputs, @Nullable Tally calls) {
    ExactCode path = new ExactCode(graph, inputs);
    Arrays.setAll(path.leading, i -> ClassDefiner.instantiate(path.segment(i), Segment.class));
    return ClassDefiner.instantiate(path.last(calls), Code.class);
  }

  public static List<Blueprint> blueprints(Graph graph, Inputs inputs) {
    ExactCode path = new ExactCode(graph, inputs);
    List<Blueprint> blueprints = new ArrayList<>();
    for (int i = 0; i < path.leading.length; i++) {
      blueprints.add(path.segment(i));
    }
    blueprints.add(path.last(null));
    return blueprints;
  }

  private Blueprint segment(int index) {
    ClassBuilder owner = new ClassBuilder(NAME, Segment.class);
    GeneratorAdapter code = owner.begin(Opcodes.ACC_PUBLIC, SEGMENT);
    code.loadArgs();
    new ExactEmitter(graph, inputs, owner, code).emit(schedule, index);
    return owner.finish();
  }

  // calls.increment(); frame = new Number[slots]; results = new Number[definitions];
  // point = Segment.runAll(leading, arguments, frame, results); ...
  private Blueprint last(@Nullable Tally calls) {
    ClassBuilder owner = new ClassBuilder(NAME, Code.class);
    GeneratorAdapter code =
        owner.begin(Opcodes.ACC_PUBLIC, method(Object.class, "run", Object.class));
    if (calls != null) {
      owner.push(code, calls, Tally.class);
      code.invokeVirtual(Type.getType(Tally.class), method(void.class, "increment"));
    }
    code.loadArg(0);
    pushArray(code, schedule.slots());
    pushArray(code, graph.formula().definitions().size());
    ExactEmitter emitter = new ExactEmitter(graph, inputs, owner, code);
    if (leading.length > 0) {
      owner.push(code, leading, Segment[].class);
      emitter.loadParameters();
      code.invokeStatic(Type.getType(Segment.class), SEGMENTS);
    } else {
      code.push(0);
    }
    emitter.emit(schedule, leading.length);
    return owner.finish();
  }

  /** With no results, the outcome must be {@link Code#HELD}, which is an empty array. */
  private static void pushArray(GeneratorAdapter code, int length) {
    if (length == 0) {
      code.getStatic(Type.getType(Code.class), "HELD", OBJECT);
      code.checkCast(NUMBERS);
    } else {
      code.push(length);
      code.newArray(NUMBER);
    }
  }
}
