using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Remote.Transport.DotNetty;
using Mapr.Core;

namespace Mapr.Actors.Cluster;

/// <summary>
/// Both ends of a connection show a certificate, and each accepts only one signed by the cluster's own authority. The
/// machine's trusted authorities play no part, since any of them would admit strangers.
/// </summary>
public sealed class MutualTls
{
    private readonly X509Certificate2 own;
    private readonly X509Certificate2Collection authorities;

    internal MutualTls(X509Certificate2 own, X509Certificate2Collection authorities) =>
        (this.own, this.authorities) = (own, authorities);

    /// <summary>Reads three PEM files, and checks that the authority signed the certificate.</summary>
    public static MutualTls Load(string certificateFile, string keyFile, string authorityFile)
    {
        X509Certificate2Collection authorities = [];
        Read(authorityFile, () => authorities.ImportFromPemFile(authorityFile));
        byte[] bundle = [];
        Read($"{certificateFile} with the key {keyFile}", () =>
        {
            // Windows cannot use a key for TLS as it comes from PEM.
            using var certificate = X509Certificate2.CreateFromPemFile(certificateFile, keyFile);
            bundle = certificate.Export(X509ContentType.Pkcs12);
        });
        var own = X509CertificateLoader.LoadPkcs12(bundle, password: null);
        var tls = new MutualTls(own, authorities);
        return tls.FindFault(own) is { } fault
            ? throw new InvalidInputException($"{certificateFile} is not valid under {authorityFile}: {fault}.")
            : tls;
    }

    internal DotNettySslSetup ToSetup(Action<string> note)
    {
        ConcurrentDictionary<string, bool> told = [];
        return new(
            own,
            suppressValidation: false,
            requireMutualAuthentication: true,
            validateCertificateHostname: false,
            (certificate, _, peer, _, _) =>
            {
                string? fault = certificate is null ? "it showed none" : FindFault(certificate);

                // An outgoing connection, named protocol://mapr@HOST:PORT, is retried every second. Say it once.
                string[] address = peer.Split('@');
                if (fault is not null && (address.Length == 1 || told.TryAdd($"{peer} {fault}", true)))
                {
                    note($"Refused the certificate of {address[^1]}: {fault}.");
                }

                return fault is null;
            });
    }

    private static void Read(string what, Action read)
    {
        try
        {
            read();
        }
        catch (Exception failure) when (
            failure is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InvalidInputException($"Cannot read the PEM certificate {what}: {failure.Message}", failure);
        }
    }

    private string? FindFault(X509Certificate2 certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);

        // A certificate must not be able to send this process to an address of its choosing.
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate) ? null
            : chain.ChainStatus.Any(status => status.Status == X509ChainStatusFlags.NotTimeValid)
                ? "it has expired or is not valid yet"
                : "it is not signed by this cluster's authority";
    }
}
