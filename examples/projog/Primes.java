import java.io.File;
import org.arithjit.Counter;
import org.arithjit.projog.CompiledProjog;
import org.projog.api.Projog;
import org.projog.api.QueryResult;
import org.projog.core.ProjogException;

/** Finds the largest primes that Projog can hold. docs/projog.md has the command that runs it. */
public class Primes {
  /** Takes the path of primes.pl. */
  public static void main(String[] args) {
    Projog vm = CompiledProjog.create();
    vm.consultFile(new File(args[0]));

    QueryResult primes = vm.executeQuery("top_prime(P).");
    for (int i = 0; i < 3 && primes.next(); i++) {
      System.out.println(primes.getLong("P") + " is prime");
    }
    System.out.println("compiled sites: " + CompiledProjog.count(vm, Counter.HOT_SITES));

    try {
      vm.executeOnce("X is 2 ^ 63.");
    } catch (ProjogException e) {
      System.out.println(e.getMessage());
    }
  }
}
