package library

import java.time.Instant

const val MAX_LOANS = 3

/** A book on a shelf. */
data class Book(
    val title: String,
) : Item {
    @Synchronized
    fun lend(to: Member): Loan {
        val now = Instant.now()
        return Loan(now)
    }

    companion object {
        fun blank() = Book("")
    }
}

interface Item {
    fun id(): Int
}

enum class Genre { POETRY }

fun <T> List<T>.second(): T = this[1]
