<?php

namespace App\Mail;

use App\Models\User;

/** Sends mail. */
#[Service]
final class Mailer implements Sender
{
    public const RETRIES = 3;

    public static function send(User $user): bool
    {
        $body = <<<TEXT
function notAFunction() {
TEXT;
        return true;
    }
}

interface Sender
{
    public function queue();
}

function mailer() {
    return new Mailer();
}
