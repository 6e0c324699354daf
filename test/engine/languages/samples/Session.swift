import Foundation

/// A network session.
@MainActor
open class Session: NSObject {
    public init(timeout: Int) {
        let local = 1
    }

    class func shared() -> Session {
        Session(timeout: 1)
    }
}

protocol Retrier {
    func retry()
}

extension Session: Retrier {
    @discardableResult public func retry<T>(
        _ request: T
    ) -> Bool {
        true
    }
}
