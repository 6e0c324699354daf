import scala.collection.mutable

/** Something with edges. */
trait Graph {
  def edges: List[Edge]
}

case class Edge(from: Int, to: Int)

object Graph {
  type Path = List[Edge]

  def shortest(from: Int): Path = {
    val seen = mutable.Set(from)
    Nil
  }
}
