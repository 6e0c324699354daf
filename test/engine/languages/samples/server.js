const http = require('node:http');

var PORT = 8080;

/**
 * Handles a request.
 */
app.handle = function handle(req, res) {
  var done = false;
};

exports.listen = (port) => {
  http.createServer().listen(port);
};

function Router() {}

Router.prototype.route = function (path) {
  return path;
};

const hooks = {
  before(request) {
    if (request) {
      return;
    }
  },
  after: function () {},
};

class Socket {
  #close() {}
}

describe('the server', () => {
  it('listens', () => {});
});
